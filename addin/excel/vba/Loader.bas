' Starts Python through the xlwings DLL, once for each Excel, and again if it dies.
' The command comes from the installer's folder alone. No workbook has any say in it.
Option Explicit
Option Private Module

#If Win64 Then
    Private Const DLL_NAME As String = "spanlife_xlwings64.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "spanlife_xlwings64.dll" (ByRef server As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
#Else
    Private Const DLL_NAME As String = "spanlife_xlwings32.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "spanlife_xlwings32.dll" (ByRef server As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
#End If
Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal fileName As LongPtr) As LongPtr

' The DLL's modes. When it fails, it puts its reason in its first argument (xlwings, xlwingsdll.cpp).
Private Const START_IF_NEEDED As Long = 1
Private Const SHUT_DOWN As Long = -1
Private Const RETRY_SECONDS As Long = 20
Private Const QUIET_SECONDS As Long = 60 ' a second death within this time is not mended

Private launchCommand As String
Private lastReason As String
Private failedAt As Date
Private restartedAt As Date
Private deaths As Long
Private isRunning As Boolean
Private hasAnswered As Boolean

' Raises NO_PYTHON, with the reason, if there is no answer.
Public Function CallPython(ByVal routine As String, ByVal passed As Variant) As Variant
    Dim answer As Variant
    ' A sheet has many cells, and each would otherwise wait for its own failure.
    If IsRecent(failedAt, RETRY_SECONDS) Then RaiseFailure
    Do Until Answered(routine, passed, answer)
        ShutDown
        If IsRecent(restartedAt, QUIET_SECONDS) Then GiveUp "Python stopped twice. " & lastReason
        restartedAt = Now
        WriteLog LOG_RESTARTED, lastReason
    Loop
    If Not hasAnswered Then WriteLog LOG_ANSWERED, "Python answered."
    hasAnswered = True
    CallPython = answer
End Function

Private Function IsRecent(ByVal moment As Date, ByVal seconds As Long) As Boolean
    If moment <> 0 Then IsRecent = Abs(DateDiff("s", moment, Now)) < seconds
End Function

' COM has several numbers for a server that has gone, so any error counts as that.
Private Function Answered(ByVal routine As String, ByVal passed As Variant, ByRef answer As Variant) As Boolean
    Dim server As Variant
    If Not Connected(server) Then
        If Not isRunning Then GiveUp "Excel could not start Python. " & lastReason
        Exit Function
    End If
    isRunning = True
    On Error GoTo Failed
    ' The brackets pass copies; COM would otherwise expect the arguments to be written back.
    answer = server.CallUDF(BRIDGE_MODULE, (routine), (passed))
    Answered = True
    Exit Function
Failed:
    lastReason = Err.Description
    PassOnEsc Err.Number
End Function

Private Function Connected(ByRef server As Variant) As Boolean
    Dim library As String
    On Error GoTo Failed
    If Len(launchCommand) = 0 Then
        library = HomeFolder() & DLL_NAME
        If LoadLibraryW(StrPtr(library)) = 0 Then
            lastReason = library & " could not be loaded (Windows error " & Err.LastDllError & ")."
            Exit Function
        End If
        launchCommand = """" & PythonPath() & """ " & SERVER_ARGUMENTS
    End If
    Connected = (XLPyDLLActivateAuto(server, CommandNow(), START_IF_NEEDED) = 0)
    If Not Connected Then lastReason = CStr(server)
    Exit Function
Failed:
    lastReason = Err.Description
    PassOnEsc Err.Number
End Function

Private Sub ShutDown()
    Dim nothingBack As Variant
    XLPyDLLActivateAuto nothingBack, CommandNow(), SHUT_DOWN
    isRunning = False
    deaths = deaths + 1
End Sub

' The DLL gives each command its own COM class. A dead Python's class can stay registered, as it does
' under Wine, and then cannot be started again. So each new Python gets a number, which it ignores.
Private Function CommandNow() As String
    CommandNow = launchCommand & IIf(deaths > 0, " " & deaths, "")
End Function

Private Sub GiveUp(ByVal reason As String)
    failedAt = Now
    hasAnswered = False
    lastReason = Left$(reason, 600)
    WriteLog LOG_FAILED, reason
    RaiseFailure
End Sub

Private Sub RaiseFailure()
    Err.Raise NO_PYTHON, "Spanlife", lastReason & vbLf & vbLf & "Run Doctor.cmd, which came with " & _
        "Spanlife. Meanwhile, save the workbook and drop it on Report.cmd."
End Sub

' Every error handler calls this, since Esc arrives as an error in whichever procedure is running
' (Microsoft, "Application.EnableCancelKey property").
Public Sub PassOnEsc(ByVal errorNumber As Long)
    If errorNumber = ESC_PRESSED Then Err.Raise ESC_PRESSED
End Sub
