' Excel calls a function once for each cell that shows a part of its answer. So a table goes to Python
' once, and is then known by its number; and a recent answer is given again without asking.
' Both are matched by their contents, never by their address, so neither can be out of date.
Option Explicit
Option Private Module

Private Const MOST_TABLES As Long = 100
Private Const MOST_CELLS As Long = 2000000
Private Const MOST_ANSWERS As Long = 100

Private tables() As Variant
Private tableCount As Long
Private cellCount As Long
Private requests(0 To MOST_ANSWERS - 1) As Variant
Private answers(0 To MOST_ANSWERS - 1) As Variant
Private answerCount As Long
Private nextAnswer As Long

Public Sub Forget()
    tableCount = 0
    cellCount = 0
    answerCount = 0
    nextAnswer = 0
End Sub

' Between calls only, since the tables of one call must all keep their numbers.
Public Sub ForgetIfFull()
    If tableCount >= MOST_TABLES Or cellCount > MOST_CELLS Then Forget
End Sub

Public Function TableNumber(ByRef given As Variant) As Long
    Dim table As Variant
    Dim i As Long
    table = AsRows(given)
    For i = tableCount To 1 Step -1
        If IsSameTable(tables(i), table) Then
            TableNumber = i
            Exit Function
        End If
    Next i
    CallPython "keep", Array(tableCount + 1, table)
    ReDim Preserve tables(1 To tableCount + 1)
    tables(tableCount + 1) = table
    tableCount = tableCount + 1
    cellCount = cellCount + (UBound(table, 1) - LBound(table, 1) + 1) * (UBound(table, 2) - LBound(table, 2) + 1)
    TableNumber = tableCount
End Function

Public Function Recalled(ByRef request As Variant, ByRef answer As Variant) As Boolean
    Dim i As Long
    For i = answerCount - 1 To 0 Step -1
        If IsSameList(requests(i), request) Then
            answer = answers(i)
            Recalled = True
            Exit Function
        End If
    Next i
End Function

Public Sub Remember(ByRef request As Variant, ByRef answer As Variant)
    answers(nextAnswer) = answer
    requests(nextAnswer) = request
    nextAnswer = (nextAnswer + 1) Mod MOST_ANSWERS
    If answerCount < MOST_ANSWERS Then answerCount = answerCount + 1
End Sub

' Excel hands over a single row, such as {1,2,3}, with one dimension.
Private Function AsRows(ByRef given As Variant) As Variant
    Dim oneRow() As Variant
    Dim i As Long
    If HasColumns(given) Then
        AsRows = given
    Else
        ReDim oneRow(1 To 1, LBound(given) To UBound(given))
        For i = LBound(given) To UBound(given)
            oneRow(1, i) = given(i)
        Next i
        AsRows = oneRow
    End If
End Function

Private Function HasColumns(ByRef given As Variant) As Boolean
    On Error GoTo Failed
    HasColumns = UBound(given, 2) >= LBound(given, 2)
    Exit Function
Failed:
    PassOnEsc Err.Number
End Function

Private Function IsSameTable(ByRef one As Variant, ByRef other As Variant) As Boolean
    Dim r As Long
    Dim c As Long
    If LBound(one, 1) <> LBound(other, 1) Or UBound(one, 1) <> UBound(other, 1) Then Exit Function
    If LBound(one, 2) <> LBound(other, 2) Or UBound(one, 2) <> UBound(other, 2) Then Exit Function
    For c = LBound(one, 2) To UBound(one, 2)
        For r = LBound(one, 1) To UBound(one, 1)
            If Not IsSame(one(r, c), other(r, c)) Then Exit Function
        Next r
    Next c
    IsSameTable = True
End Function

Private Function IsSameList(ByRef one As Variant, ByRef other As Variant) As Boolean
    Dim i As Long
    If UBound(one) <> UBound(other) Then Exit Function
    For i = 0 To UBound(one)
        If Not IsSame(one(i), other(i)) Then Exit Function
    Next i
    IsSameList = True
End Function

' The types come first, since to VBA a blank equals both 0 and "".
Private Function IsSame(ByRef one As Variant, ByRef other As Variant) As Boolean
    If VarType(one) <> VarType(other) Then Exit Function
    If IsError(one) Then
        IsSame = (CStr(one) = CStr(other))
    Else
        IsSame = (one = other)
    End If
End Function
