' The add-in's two text files, in the installer's folder: Python's path, and the log that Doctor reads.
Option Explicit
Option Private Module

Private Const LONGEST_LOG As Long = 200000 ' bytes

Public Function HomeFolder() As String
    HomeFolder = Environ$("LOCALAPPDATA") & "\Spanlife\"
End Function

Public Function PythonPath() As String
    Dim filePath As String
    Dim channel As Integer
    Dim found As String
    filePath = HomeFolder() & "python.txt"
    If Not Exists(filePath) Then Err.Raise NO_PYTHON, "Spanlife", filePath & " is missing."
    channel = FreeFile
    Open filePath For Input As #channel
    Line Input #channel, found
    Close #channel
    PythonPath = found
End Function

' A log that cannot be written is no reason to stop.
Public Sub WriteLog(ByVal kind As String, ByVal words As String)
    Dim channel As Integer
    Dim filePath As String
    On Error GoTo Failed
    filePath = HomeFolder() & LOG_NAME
    If Exists(filePath) Then
        If FileLen(filePath) > LONGEST_LOG Then Kill filePath
    End If
    words = Replace(Replace(words, vbCr, " "), vbLf, " ")
    channel = FreeFile
    Open filePath For Append As #channel
    Print #channel, Format$(Now, "yyyy-mm-dd hh:nn") & vbTab & kind & vbTab & words
    Close #channel
    Exit Sub
Failed:
    PassOnEsc Err.Number
End Sub

' Not Dir, which would disturb a list of files that a user's own macro is going through.
Private Function Exists(ByVal filePath As String) As Boolean
    On Error GoTo Failed
    Exists = FileLen(filePath) >= 0
    Exit Function
Failed:
    PassOnEsc Err.Number
End Function
