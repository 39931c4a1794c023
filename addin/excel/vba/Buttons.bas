' Runs a button: Python works on a copy of the workbook, and sends back steps for Excel to take.
Option Explicit
Option Private Module

Private Const STUCK_SECONDS As Long = 10

Private latestPress As Long
Private workingAt As Date ' when a button was last seen at work, or 0

Public Sub Press(ByVal button As String, ByVal answers As String, ByVal readsWorkbook As Boolean)
    Dim failure As String
    Dim ownPress As Long
    If Not MayStart() Then Exit Sub
    latestPress = latestPress Mod 1000000 + 1
    ownPress = latestPress
    On Error GoTo Failed
    Application.EnableCancelKey = xlErrorHandler
    escPressed = False
    ShowStatus "Spanlife: starting"
    Work button, answers, readsWorkbook, ownPress
    Application.EnableCancelKey = xlDisabled
    GoTo Finished
Failed:
    Application.EnableCancelKey = xlDisabled
    If Err.Number <> ESC_PRESSED Then failure = Err.Description
    Resume Stopping
Stopping:
    On Error Resume Next
    If ownPress = latestPress Then CallPython "cancel", Array(button)
Finished:
    workingAt = 0
    Application.StatusBar = False
    Application.EnableCancelKey = xlInterrupt
    If Len(failure) > 0 Then Tell failure, vbExclamation
End Sub

' Nothing has to be cleared for the next button to work: one that has gone quiet is simply replaced.
Private Function MayStart() As Boolean
    MayStart = True
    If workingAt = 0 Then Exit Function
    If Abs(DateDiff("s", workingAt, Now)) >= STUCK_SECONDS Then Exit Function
    MayStart = (MsgBox("Spanlife is still working. Stop that, and do this instead?", vbYesNo + vbQuestion, "Spanlife") = vbYes)
End Function

Private Sub Work(ByVal button As String, ByVal answers As String, ByVal readsWorkbook As Boolean, ByVal ownPress As Long)
    Dim book As Workbook
    Dim snapshot As String
    Dim folder As String
    Dim sheetName As String
    Dim cellAddress As String
    Dim reply As String
    Set book = ActiveWorkbook
    If Not book Is Nothing Then CalculateWhatIsDue readsWorkbook
    If readsWorkbook And Not book Is Nothing Then
        folder = book.Path
        If TypeName(ActiveSheet) = "Worksheet" Then
            sheetName = ActiveSheet.Name
            cellAddress = ActiveCell.Address(False, False)
        End If
    End If
    Do
        If readsWorkbook And Not book Is Nothing Then ' each job deletes the copy that it read
            snapshot = CallPython("snapshot_path", Array(book.Name))
            book.SaveCopyAs snapshot
        End If
        CallPython "start", Array(button, snapshot, folder, Application.DefaultFilePath, sheetName, cellAddress, answers, OpenNames())
        reply = TakeSteps(AwaitSteps(ownPress), book)
        answers = answers & vbLf & reply
    Loop While Len(reply) > 0
End Sub

Private Sub CalculateWhatIsDue(ByVal readsWorkbook As Boolean)
    If cellsAreOwed Then
        cellsAreOwed = False
        Application.CalculateFull
    ElseIf readsWorkbook Then
        Application.Calculate
    End If
    If escPressed Then Err.Raise ESC_PRESSED ' it landed in a cell's function
End Sub

' Excel will not open two workbooks of one name, even from different folders.
Private Function OpenNames() As String
    Dim book As Workbook
    For Each book In Application.Workbooks
        OpenNames = OpenNames & book.FullName & vbLf
    Next book
End Function

Private Function AwaitSteps(ByVal ownPress As Long) As Variant
    Dim answer As Variant
    Do
        answer = CallPython("poll", Array(0.1))
        If IsArray(answer) Then Exit Do
        ShowStatus answer
        workingAt = Now
        DoEvents
        If escPressed Or ownPress <> latestPress Then Err.Raise ESC_PRESSED
    Loop
    workingAt = 0
    Application.StatusBar = False
    AwaitSteps = answer
End Function
