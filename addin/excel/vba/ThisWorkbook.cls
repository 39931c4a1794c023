' Gives the Function Wizard its help. Excel refuses that until a workbook is open.
Option Explicit

Private WithEvents host As Application

Private Sub Workbook_Open()
    Set host = Application
    TryToDescribe
End Sub

Private Sub host_WorkbookActivate(ByVal Wb As Workbook)
    TryToDescribe
End Sub

Private Sub TryToDescribe()
    On Error GoTo NotYet
    DescribeFunctions
    Set host = Nothing
NotYet:
    ThisWorkbook.Saved = True
End Sub
