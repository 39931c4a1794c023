' Starts Python through the xlwings DLL, once for each Excel.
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

Private Const START_IF_NEEDED As Long = 1
Private Const RETRY_SECONDS As Long = 20

Private launchCommand As String
Private failedAt As Date

Public Function CallPython(ByVal routine As String, ByVal passed As Variant) As Variant
    Dim server As Variant
    ' A sheet has many cells, and each would otherwise wait for its own failure.
    If failedAt <> 0 Then
        If DateDiff("s", failedAt, Now) < RETRY_SECONDS Then CannotStart
    End If
    If Not Connected(server) Then
        failedAt = Now
        CannotStart
    End If
    ' The brackets pass copies; COM would otherwise expect the arguments to be written back.
    CallPython = server.CallUDF(BRIDGE_MODULE, (routine), (passed))
End Function

Private Function Connected(ByRef server As Variant) As Boolean
    Dim home As String
    Dim library As String
    Dim interpreter As String
    Dim channel As Integer
    On Error GoTo Failed
    If Len(launchCommand) = 0 Then
        home = Environ$("LOCALAPPDATA") & "\Spanlife\"
        library = home & DLL_NAME
        If LoadLibraryW(StrPtr(library)) = 0 Then Exit Function
        channel = FreeFile
        Open home & "python.txt" For Input As #channel
        Line Input #channel, interpreter
        Close #channel
        launchCommand = """" & interpreter & """ " & SERVER_ARGUMENTS
    End If
    Connected = (XLPyDLLActivateAuto(server, launchCommand, START_IF_NEEDED) = 0)
    Exit Function
Failed:
    Connected = False
End Function

Private Sub CannotStart()
    Err.Raise NOT_STARTED, "Spanlife", "Excel could not start Spanlife's Python. Run Doctor.cmd, " & _
        "which came with Spanlife, to see why. Meanwhile, save the workbook and drop it on Report.cmd."
End Sub
