' All that the add-in says. "spanlife doctor --excel" presses buttons with the dialogs turned to text.
Option Explicit
Option Private Module

Private isQuiet As Boolean
Private said As String

Public Sub Tell(ByVal words As String, ByVal icon As Long)
    If isQuiet Then said = said & words & vbLf Else MsgBox words, icon, "Spanlife"
End Sub

Public Function Ask(ByVal words As String) As String
    If isQuiet Then said = said & words & vbLf Else Ask = InputBox(words, "Spanlife")
End Function

Public Sub ShowStatus(ByVal words As String)
    Application.StatusBar = Left$(words, 250)
End Sub

Public Sub SpanlifePressQuietly(ByVal button As String, ByVal answers As String, ByVal readsWorkbook As Boolean)
    said = ""
    isQuiet = True
    Press button, answers, readsWorkbook
    isQuiet = False
End Sub

Public Function SpanlifeSaid() As String
    SpanlifeSaid = said
End Function
