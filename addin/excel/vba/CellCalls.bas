' Carries a cell's call to Python, and its answer back.
Option Explicit
Option Private Module

Private Declare PtrSafe Function GetActiveWindow Lib "user32" () As LongPtr
Private Declare PtrSafe Function FindWindowA Lib "user32" (ByVal className As String, ByVal windowTitle As String) As LongPtr

Private Const SLOW_SECONDS As Double = 0.25
Private Const NOT_YET As String = "Calculated when you press OK"

Public wasCalled As Boolean ' shows that a formula is bound to this add-in
Public escPressed As Boolean
Public cellsAreOwed As Boolean ' some cell shows #N/A through no fault of its inputs
Private unsaidFailure As String
Private failureIsShown As Boolean
Private slowFunctions As String
Private wasSkipped As Boolean

Public Function SpanlifeCell(ByVal functionName As String, ByRef passed() As Variant) As Variant
    Dim answer As Variant
    wasCalled = True
    ForgetIfFull
    answer = AnswerTo(functionName, passed)
    If IsMarked(answer, TABLE_LOST) Then ' this is a new Python
        Forget
        answer = AnswerTo(functionName, passed)
        If IsMarked(answer, TABLE_LOST) Then Err.Raise NO_PYTHON, "Spanlife", "Python stopped twice."
    End If
    If IsMarked(answer, ERROR_MARK) Then answer = CVErr(CLng(Mid$(answer, Len(ERROR_MARK) + 1, 4)))
    SpanlifeCell = answer
End Function

' What every function returns when it is stopped. #VALUE! is kept for bad inputs.
Public Function SpanlifeFailure(ByVal errorNumber As Long, ByVal reason As String) As Variant
    wasCalled = True
    cellsAreOwed = True
    If errorNumber = ESC_PRESSED Then
        escPressed = True
        reason = "The calculation was cancelled."
    End If
    unsaidFailure = reason
    Forget
    SpanlifeFailure = CVErr(xlErrNA)
End Function

' A function cannot write to the status bar or recalculate a cell, so this follows the calculation.
Public Sub AfterCalculating()
    If Len(unsaidFailure) > 0 Then
        ShowStatus "Spanlife: #N/A until you press Ctrl+Alt+F9. " & Split(unsaidFailure, vbLf)(0)
        unsaidFailure = ""
        failureIsShown = True
    ElseIf failureIsShown And wasCalled Then
        Application.StatusBar = False
        failureIsShown = False
    End If
    If failureIsShown Then wasCalled = False
    If wasSkipped Then
        If WizardIsOpen() Then Exit Sub
        wasSkipped = False
        If TypeName(Selection) = "Range" Then Recalculate ActiveCell
    End If
End Sub

' The request is the function's name, a letter for each argument (T for a table's number), and these.
Private Function AnswerTo(ByVal functionName As String, ByRef passed() As Variant) As Variant
    Dim request() As Variant
    Dim answer As Variant
    Dim kinds As String
    Dim began As Double
    Dim i As Long
    ReDim request(0 To UBound(passed) + 2)
    For i = 0 To UBound(passed)
        If IsArray(passed(i)) Then
            kinds = kinds & "T"
            request(i + 2) = TableNumber(passed(i))
        Else
            kinds = kinds & "V"
            request(i + 2) = passed(i)
        End If
    Next i
    request(0) = functionName
    request(1) = kinds
    If Not Recalled(request, answer) Then
        If InStr(slowFunctions, " " & functionName & " ") > 0 Then
            If WizardIsOpen() Then
                wasSkipped = True
                AnswerTo = NOT_YET
                Exit Function
            End If
        End If
        began = Timer
        answer = CallPython("kept_cell", request)
        If Timer - began > SLOW_SECONDS Then NoteSlow functionName
        Remember request, answer
    End If
    AnswerTo = answer
End Function

Private Sub NoteSlow(ByVal functionName As String)
    If InStr(slowFunctions, " " & functionName & " ") = 0 Then slowFunctions = slowFunctions & " " & functionName & " "
End Sub

' The dialog calls the function at every key, and is told by its title (Microsoft, "Call XLL functions
' from the Function Wizard or Replace dialog boxes"). In another language, the function simply runs.
Private Function WizardIsOpen() As Boolean
    If GetActiveWindow() = 0 Then Exit Function
    WizardIsOpen = (FindWindowA(vbNullString, "Function Arguments") = GetActiveWindow())
End Function

Private Function IsMarked(ByRef answer As Variant, ByVal opening As String) As Boolean
    If VarType(answer) = vbString Then IsMarked = (Left$(answer, Len(opening)) = opening)
End Function
