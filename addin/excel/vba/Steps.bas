' The steps that a button may ask of Excel. None of them writes over what a user has typed.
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
    For i = 0 To UBound(plan, 1) - SPARE_ROWS
        sheetName = plan(i, 1)
        place = plan(i, 2)
        detail = plan(i, 3)
        Select Case plan(i, 0)
            Case "say"
                Tell detail, vbInformation
            Case "warn"
                Tell detail, vbExclamation
            Case "ask"
                TakeSteps = Ask(detail)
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
                Tell RepairAll(book), vbInformation
        End Select
    Next i
End Function

Private Function NewSheet(ByVal book As Workbook, ByVal title As String) As Worksheet
    If book Is Nothing Then
        Set NewSheet = Workbooks.Add.Worksheets(1)
    Else
        Set NewSheet = book.Worksheets.Add(After:=book.Sheets(book.Sheets.Count))
    End If
    On Error GoTo Failed
    NewSheet.Name = title
    Exit Function
Failed: ' if the name is taken, Excel's own will do
    PassOnEsc Err.Number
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
