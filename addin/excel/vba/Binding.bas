' A formula that was written without this add-in, or with another person's, may not reach it until it
' is entered again. Its text does not always show that, so this calculates it and sees who is called.
Option Explicit
Option Private Module

Private Const MOST_CELLS As Double = 3000000 ' on one sheet

Private mended As Long
Private leftOut As String

' For a workbook that has just opened. A healthy one, or anyone else's, is not touched.
Public Sub BindIfNeeded(ByVal book As Workbook)
    Dim found As Collection
    Dim wasSaved As Boolean
    If Not UsesSpanlife(book) Then Exit Sub
    wasSaved = book.Saved
    Set found = SpanlifeFormulas(book)
    If Not IsBound(found) Then
        Mend book, found
        If mended > 0 Then WriteLog LOG_BOUND, mended & " formulas were entered again."
        If Len(leftOut) > 0 Then ShowStatus "Spanlife: some formulas cannot calculate. Press Repair formulas to see why."
    End If
    book.Saved = wasSaved
End Sub

' For the Repair button, which tries every formula. Returns what to say.
Public Function RepairAll(ByVal book As Workbook) As String
    If book Is Nothing Then
        RepairAll = "Open a workbook first. If it is in Protected View, enable editing."
    Else
        Mend book, SpanlifeFormulas(book)
        RepairAll = CallPython("repair_summary", Array(mended, leftOut))
    End If
End Function

Private Function UsesSpanlife(ByVal book As Workbook) As Boolean
    Dim item As Variant
    Dim links As Variant
    links = book.LinkSources(xlExcelLinks) ' Empty if there are none (Microsoft, "Workbook.LinkSources")
    If IsArray(links) Then
        For Each item In links
            If InStr(1, item, "spanlife", vbTextCompare) > 0 Then UsesSpanlife = True
        Next item
    End If
    For Each item In book.Names
        If InStr(1, item.Name, "spanlife_", vbTextCompare) > 0 Then UsesSpanlife = True
    Next item
End Function

' Each entry is a cell that names a Spanlife function, and whether its text needs mending.
Private Function SpanlifeFormulas(ByVal book As Workbook) As Collection
    Dim found As New Collection
    Dim page As Worksheet
    Dim places As Variant
    Dim target As Range
    Dim i As Long
    leftOut = ""
    For Each page In book.Worksheets
        If page.UsedRange.CountLarge > MOST_CELLS Then
            leftOut = leftOut & Omission(page, "it is too large to search")
        ElseIf page.Name <> PLAIN_SHEET Then ' which is large, and has no Spanlife function
            places = CallPython("spanlife_formulas", Array(page.UsedRange.Formula))
            For i = 0 To UBound(places, 1) - SPARE_ROWS
                Set target = page.UsedRange.Cells(places(i, 0), places(i, 1))
                If IsFormulaStart(target) Then found.Add Array(target, CBool(places(i, 2)))
            Next i
        End If
    Next page
    Set SpanlifeFormulas = found
End Function

' Typed text can start with = too, and an array is entered once.
Private Function IsFormulaStart(ByVal target As Range) As Boolean
    IsFormulaStart = target.HasFormula
    If target.HasArray Then IsFormulaStart = (target.Address = target.CurrentArray.Cells(1, 1).Address)
End Function

' A formula may call nothing because of an IF, so one that does call is proof enough.
Private Function IsBound(ByVal found As Collection) As Boolean
    Dim entry As Variant
    For Each entry In found
        If entry(1) Or ShowsUnknownName(entry(0)) Then Exit Function
    Next entry
    For Each entry In found
        IsBound = ReachesAddIn(entry(0))
        If IsBound Then Exit Function
    Next entry
End Function

Private Function ShowsUnknownName(ByVal target As Range) As Boolean
    If IsError(target.Value2) Then ShowsUnknownName = (CStr(target.Value2) = CStr(CVErr(xlErrName)))
End Function

Private Function ReachesAddIn(ByVal target As Range) As Boolean
    wasCalled = False
    Recalculate target
    If escPressed Then Err.Raise ESC_PRESSED
    ReachesAddIn = wasCalled
End Function

Public Sub Recalculate(ByVal target As Range)
    If target.HasArray Then Set target = target.CurrentArray
    target.Calculate
End Sub

Private Sub Mend(ByVal book As Workbook, ByVal found As Collection)
    Dim suspects As New Collection
    Dim entry As Variant
    mended = MendedNames(book)
    For Each entry In found
        If entry(1) Then
            suspects.Add entry
        ElseIf Not ReachesAddIn(entry(0)) Or ShowsUnknownName(entry(0)) Then
            suspects.Add entry
        End If
    Next entry
    If suspects.Count = 0 Then Exit Sub
    leftOut = leftOut & EnterAgain(book, suspects)
    Application.Calculate
    ' One that still calls nothing was sound, or is on a sheet that was left out.
    For Each entry In suspects
        If entry(1) Then
            If Not NeedsMending(entry(0).Formula) Then mended = mended + 1
        ElseIf ReachesAddIn(entry(0)) And Not ShowsUnknownName(entry(0)) Then
            mended = mended + 1
        End If
    Next entry
    If mended = 0 And IsBound(found) Then leftOut = ""
End Sub

Private Function MendedNames(ByVal book As Workbook) As Long
    Dim item As Variant
    For Each item In book.Names
        If InStr(item.RefersTo, "(") > 0 Then
            If NeedsMending(item.RefersTo) Then
                item.RefersTo = Bare(item.RefersTo)
                MendedNames = MendedNames + 1
            End If
        End If
    Next item
End Function

Private Function NeedsMending(ByVal formulaText As String) As Boolean
    NeedsMending = (Bare(formulaText) <> formulaText)
End Function
