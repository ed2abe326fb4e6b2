Option Explicit

Global XlrelUnrelated As String ' the document last found to have nothing of ours

' Loading Python crashes a LibreOffice that was started inside a virtual environment, so other documents never do it.
Sub OnEvent(event)
    On Error GoTo done
    If Not event.Source.supportsService("com.sun.star.sheet.SpreadsheetDocument") Then Exit Sub
    If event.EventName = "OnLoad" And XlrelUnrelated = event.Source.RuntimeUID Then Exit Sub
    If Not Mentions(event.Source) Then
        XlrelUnrelated = event.Source.RuntimeUID
        Exit Sub
    End If
    Dim environment
    environment = Array(Named("Model", event.Source), Named("EventName", event.EventName))
    CreateUnoService("{job}").execute(Array(Named("Environment", environment)))
done:
End Sub

Private Function Named(title, value)
    Dim pair As New com.sun.star.beans.NamedValue
    pair.Name = title
    pair.Value = value
    Named = pair
End Function

Private Function Mentions(document) As Boolean
    Dim sheet, search, found, item, texts, i
    Dim options As New com.sun.star.util.SearchOptions
    Mentions = True
    For Each item In document.NamedRanges
        texts = texts & " " & item.Content
    Next
    For Each sheet In document.Sheets
        search = sheet.createSearchDescriptor()
        search.SearchRegularExpression = True
        search.SearchString = "{mention}"
        found = sheet.findAll(search)
        If Not IsNull(found) Then
            If found.queryContentCells(16).Count > 0 Then Exit Function
        End If
        For Each item In sheet.NamedRanges
            texts = texts & " " & item.Content
        Next
        For Each item In sheet.ConditionalFormats.getConditionalFormats()
            For i = 0 To item.Count - 1
                If item.getByIndex(i).Type = 0 Then texts = texts & " " & item.getByIndex(i).Formula1
            Next
        Next
        For Each item In sheet.UniqueCellFormatRanges
            texts = texts & " " & item.Validation.Formula1
        Next
    Next
    options.algorithmType = com.sun.star.util.SearchAlgorithms.REGEXP
    options.searchString = "{mention}"
    search = CreateUnoService("com.sun.star.util.TextSearch")
    search.setOptions(options)
    Mentions = search.searchForward(UCase(texts), 0, Len(texts)).subRegExpressions > 0
End Function
