' Reads a function's argument as plain values.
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
        SpanlifeValues = ExactValues(given.Resize(lastRow))
    Else
        SpanlifeValues = ExactValues(given)
    End If
End Function

' Value rounds a currency cell to four places, and Value2 gives a date as a number (Microsoft,
' "Range.Value2 property"). Python needs the exact number, and to know that Excel made 1/2 a date.
Private Function ExactValues(ByVal target As Object) As Variant
    Dim shown As Variant
    Dim exact As Variant
    Dim r As Long
    Dim c As Long
    shown = ShownValues(target)
    If IsArray(shown) Then
        For c = 1 To UBound(shown, 2)
            For r = 1 To UBound(shown, 1)
                If VarType(shown(r, c)) = vbCurrency Then
                    If IsEmpty(exact) Then exact = target.Value2
                    shown(r, c) = exact(r, c)
                End If
            Next r
        Next c
    ElseIf VarType(shown) = vbCurrency Then
        shown = target.Value2
    End If
    ExactValues = shown
End Function

' Value overflows on a number that is too large for its date or currency format.
Private Function ShownValues(ByVal target As Object) As Variant
    On Error GoTo Failed
    ShownValues = target.Value
    Exit Function
Failed:
    PassOnEsc Err.Number
    ShownValues = target.Value2
End Function
