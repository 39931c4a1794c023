' Carries a cell's arguments to Python as plain values, and its answer back.
Option Explicit
Option Private Module

Private Const MANY_ROWS As Long = 100000

Public Function SpanlifeValues(Optional given As Variant) As Variant
    Dim lastRow As Long
    If IsMissing(given) Then
        SpanlifeValues = Empty
    ElseIf Not IsObject(given) Then
        SpanlifeValues = given
    ElseIf given.Areas.Count > 1 Then
        SpanlifeValues = CVErr(xlErrRef)
    ElseIf given.Rows.Count > MANY_ROWS Then
        ' Whole columns: leave out the empty million.
        With given.Worksheet.UsedRange
            lastRow = .Row + .Rows.Count - given.Row
        End With
        If lastRow < 1 Then lastRow = 1
        If lastRow > given.Rows.Count Then lastRow = given.Rows.Count
        SpanlifeValues = given.Resize(lastRow).Value
    Else
        SpanlifeValues = given.Value
    End If
End Function

Public Function SpanlifeCell(ByVal functionName As String, ByRef passed() As Variant) As Variant
    Dim request() As Variant
    Dim answer As Variant
    Dim i As Long
    On Error GoTo Failed
    ReDim request(0 To UBound(passed) + 1)
    request(0) = functionName
    For i = 0 To UBound(passed)
        request(i + 1) = passed(i)
    Next i
    answer = CallPython("cell", request)
    If VarType(answer) = vbString Then
        If Left$(answer, Len(ERROR_MARK)) = ERROR_MARK Then
            answer = CVErr(CLng(Mid$(answer, Len(ERROR_MARK) + 1, 4)))
        End If
    End If
    SpanlifeCell = answer
    Exit Function
Failed:
    SpanlifeCell = CVErr(IIf(Err.Number = NOT_STARTED, xlErrNA, xlErrValue))
End Function
