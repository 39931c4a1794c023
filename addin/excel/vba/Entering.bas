' Enters formulas again, with their functions' bare names, and leaves all else as it was.
Option Explicit
Option Private Module

Private Const LONGEST_ARRAY As Long = 255 ' characters (Microsoft, "Range.FormulaArray property")

' Each suspect starts with its cell. Returns a line for each sheet that had to be left out.
Public Function EnterAgain(ByVal book As Workbook, ByVal suspects As Collection) As String
    Dim page As Worksheet
    Dim calculationWas As Long
    Dim eventsWere As Boolean
    Dim errorNumber As Long
    Dim reason As String
    calculationWas = Application.Calculation
    eventsWere = Application.EnableEvents
    On Error GoTo Failed
    Application.EnableEvents = False
    Application.Calculation = xlCalculationManual
    For Each page In book.Worksheets
        EnterAgain = EnterAgain & EnterOnSheet(page, suspects)
    Next page
Finished:
    On Error GoTo 0
    Application.Calculation = calculationWas
    Application.EnableEvents = eventsWere
    If errorNumber <> 0 Then Err.Raise errorNumber, "Spanlife", reason
    Exit Function
Failed:
    errorNumber = Err.Number
    reason = Err.Description
    Resume Finished
End Function

Public Function Omission(ByVal page As Worksheet, ByVal reason As String) As String
    Omission = "The sheet """ & page.Name & """ was left out: " & reason & "." & vbLf
End Function

Public Function Bare(ByVal formulaText As String) As String
    Bare = CallPython("repaired_formula", Array(formulaText))
End Function

Private Function EnterOnSheet(ByVal page As Worksheet, ByVal suspects As Collection) As String
    Dim entry As Variant
    Dim allowed As Variant
    Dim errorNumber As Long
    On Error GoTo Failed
    For Each entry In suspects
        If entry(0).Worksheet.Name = page.Name Then
            If page.ProtectContents Then
                allowed = Allowances(page)
                page.Unprotect ""
            End If
            EnterOne entry(0)
        End If
    Next entry
Finished:
    On Error GoTo 0
    If IsArray(allowed) And Not page.ProtectContents Then ProtectAgain page, allowed
    If errorNumber = NO_PYTHON Then Err.Raise NO_PYTHON, "Spanlife", "Python stopped. Press Repair formulas."
    PassOnEsc errorNumber
    Exit Function
Failed:
    errorNumber = Err.Number
    If page.ProtectContents Then
        EnterOnSheet = Omission(page, "it has a password. Unprotect it, and press Repair formulas")
    Else
        EnterOnSheet = Omission(page, "Excel says """ & Err.Description & """")
    End If
    Resume Finished
End Function

Private Function Allowances(ByVal page As Worksheet) As Variant
    With page.Protection
        Allowances = Array(page.ProtectDrawingObjects, page.ProtectScenarios, .AllowFormattingCells, _
            .AllowFormattingColumns, .AllowFormattingRows, .AllowInsertingColumns, .AllowInsertingRows, _
            .AllowInsertingHyperlinks, .AllowDeletingColumns, .AllowDeletingRows, .AllowSorting, _
            .AllowFiltering, .AllowUsingPivotTables)
    End With
End Function

Private Sub ProtectAgain(ByVal page As Worksheet, ByRef allowed As Variant)
    page.Protect Contents:=True, DrawingObjects:=allowed(0), Scenarios:=allowed(1), _
        AllowFormattingCells:=allowed(2), AllowFormattingColumns:=allowed(3), _
        AllowFormattingRows:=allowed(4), AllowInsertingColumns:=allowed(5), _
        AllowInsertingRows:=allowed(6), AllowInsertingHyperlinks:=allowed(7), _
        AllowDeletingColumns:=allowed(8), AllowDeletingRows:=allowed(9), AllowSorting:=allowed(10), _
        AllowFiltering:=allowed(11), AllowUsingPivotTables:=allowed(12)
End Sub

' Formula2 keeps a formula that spills as it is; Formula would put an @ in it (Microsoft,
' "Range.Formula vs Range.Formula2").
Private Sub EnterOne(ByVal target As Object)
    If target.HasArray Then
        EnterArray target.CurrentArray, target.FormulaArray
    ElseIf CanSpill(target) Then
        target.Formula2 = Bare(target.Formula2)
    Else
        target.Formula = Bare(target.Formula)
    End If
End Sub

' Replace has no limit on the formula's length, and enters it again too.
Private Sub EnterArray(ByVal block As Object, ByVal formulaText As String)
    Dim changes As Variant
    Dim i As Long
    If Len(Bare(formulaText)) <= LONGEST_ARRAY Then
        block.FormulaArray = Bare(formulaText)
    Else
        changes = CallPython("name_changes", Array(formulaText))
        For i = 0 To UBound(changes, 1) - SPARE_ROWS
            block.Replace What:=changes(i, 0), Replacement:=changes(i, 1), LookAt:=xlPart, MatchCase:=False
        Next i
    End If
End Sub

' Excel 2019 and older have no Formula2.
Private Function CanSpill(ByVal target As Object) As Boolean
    On Error GoTo Failed
    CanSpill = Len(target.Formula2) > 0
    Exit Function
Failed:
    PassOnEsc Err.Number
End Function
