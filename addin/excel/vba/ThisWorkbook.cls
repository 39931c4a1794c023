' Listens to Excel: binds each workbook's formulas, and gives the Function Wizard its help.
Option Explicit

Private WithEvents host As Application
Private examined As String
Private isDescribed As Boolean

Private Sub Workbook_Open()
    Dim book As Workbook
    Set host = Application
    WriteLog LOG_LOADED, "Excel " & Application.Version & " loaded the add-in."
    For Each book In Application.Workbooks
        Examine book
    Next book
End Sub

Private Sub host_WorkbookOpen(ByVal Wb As Workbook)
    examined = Replace(examined, Listed(Wb), "")
    Examine Wb
End Sub

' Protected View's own event comes before editing is possible (Microsoft,
' "Application.ProtectedViewWindowBeforeEdit event"). The workbook then opens and is activated, and
' whatever Excel refuses at the first of those is tried again at the second.
Private Sub host_WorkbookActivate(ByVal Wb As Workbook)
    Examine Wb
End Sub

Private Sub host_AfterCalculate()
    On Error Resume Next
    AfterCalculating
End Sub

Private Function Listed(ByVal book As Workbook) As String
    Listed = "|" & book.FullName & "|"
End Function

Private Sub Examine(ByVal book As Workbook)
    Describe
    If InStr(examined, Listed(book)) > 0 Then Exit Sub
    On Error GoTo Failed
    Application.EnableCancelKey = xlErrorHandler
    escPressed = False
    BindIfNeeded book
    examined = examined & Listed(book)
    Exit Sub
Failed:
    ' Neither of these is worth another wait each time that the window is chosen.
    If Err.Number = ESC_PRESSED Or Err.Number = NO_PYTHON Then
        examined = examined & Listed(book)
        ShowStatus "Spanlife: if cells do not calculate, press Repair formulas. " & Split(Err.Description, vbLf)(0)
    End If
End Sub

' Excel refuses this until a workbook is open.
Private Sub Describe()
    If isDescribed Then Exit Sub
    On Error GoTo NotYet
    DescribeFunctions
    isDescribed = True
NotYet:
    ThisWorkbook.Saved = True
End Sub
