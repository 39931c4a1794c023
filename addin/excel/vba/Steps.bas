' The steps that a button may ask of Excel. None of them writes over what a user has typed,
' except to put a repaired formula in the place of the broken one.
Option Explicit
Option Private Module

Private Const MARK_PREFIX As String = "SpanlifeMark "

' Each row is a verb, a sheet, an address and a value. Returns the reply, if a question was asked.
Public Function TakeSteps(ByVal plan As Variant, ByVal book As Workbook) As String
    Dim added As Worksheet
    Dim detail As Variant
    Dim sheetName As String
    Dim place As String
    Dim i As Long
    For i = LBound(plan, 1) To UBound(plan, 1)
        sheetName = plan(i, 1)
        place = plan(i, 2)
        detail = plan(i, 3)
        Select Case plan(i, 0)
            Case "say"
                MsgBox detail, vbInformation, "Spanlife"
            Case "warn"
                MsgBox detail, vbExclamation, "Spanlife"
            Case "ask"
                TakeSteps = InputBox(detail, "Spanlife")
            Case "open"
                Workbooks.Open detail
            Case "add sheet"
                Set added = NewSheet(book, sheetName)
            Case "put"
                added.Range(place).Formula = detail
            Case "tidy"
                added.Range(place).Rows(1).Font.Bold = True
                added.Range(place).Columns.AutoFit
            Case "unmark"
                RemoveMarks book
            Case "mark"
                Mark book.Worksheets(sheetName).Range(place), CLng(detail)
            Case "repair"
                Repair book.Worksheets(sheetName).Range(place)
        End Select
    Next i
End Function

Private Function NewSheet(ByVal book As Workbook, ByVal title As String) As Worksheet
    If book Is Nothing Then
        Set NewSheet = Workbooks.Add.Worksheets(1)
    Else
        Set NewSheet = book.Worksheets.Add(After:=book.Sheets(book.Sheets.Count))
    End If
    On Error Resume Next ' if the name is taken, Excel's own will do
    NewSheet.Name = title
End Function

' An outline drawn over the cells, so that their own colours and notes stay as they are.
Private Sub Mark(ByVal target As Range, ByVal colour As Long)
    Dim outline As Shape
    If target.Worksheet.ProtectDrawingObjects Then Exit Sub
    If target.Count = 1 Then Set target = target.MergeArea
    Set outline = target.Worksheet.Shapes.AddShape(msoShapeRectangle, target.Left, target.Top, target.Width, target.Height)
    outline.Name = MARK_PREFIX & target.Address(False, False)
    outline.Fill.Visible = msoFalse
    outline.Line.ForeColor.RGB = colour
    outline.Line.Weight = 2.25
End Sub

Private Sub RemoveMarks(ByVal book As Workbook)
    Dim page As Worksheet
    Dim i As Long
    For Each page In book.Worksheets
        If Not page.ProtectDrawingObjects Then
            For i = page.Shapes.Count To 1 Step -1
                If Left$(page.Shapes(i).Name, Len(MARK_PREFIX)) = MARK_PREFIX Then page.Shapes(i).Delete
            Next i
        End If
    Next page
End Sub

' A template's sheets are protected with no password. One with a password raises Excel's own error.
Private Sub Repair(ByVal target As Object)
    Dim page As Object
    Dim wasProtected As Boolean
    Set page = target.Worksheet
    wasProtected = page.ProtectContents
    If wasProtected Then page.Unprotect ""
    EnterRepaired target
    If wasProtected Then page.Protect DrawingObjects:=False, AllowFormattingCells:=True, AllowFormattingColumns:=True, AllowFormattingRows:=True, AllowInsertingRows:=True
End Sub

Private Sub EnterRepaired(ByVal target As Object)
    If target.HasArray Then
        target.CurrentArray.FormulaArray = CallPython("repaired_formula", Array(target.FormulaArray))
    ElseIf CanSpill(target) Then
        target.Formula2 = CallPython("repaired_formula", Array(target.Formula2))
    Else
        target.Formula = CallPython("repaired_formula", Array(target.Formula))
    End If
End Sub

' Excel 2019 and older have no Formula2.
Private Function CanSpill(ByVal target As Object) As Boolean
    On Error Resume Next
    CanSpill = Len(target.Formula2) > 0
End Function
