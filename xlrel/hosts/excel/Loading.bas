Option Explicit
Option Private Module

Private bookTakes As String ' our names that the workbook in hand may define itself, or " * " for any
Private bookHasAddIns As Boolean

' A workbook written by another program, or with this add-in at another path, may not be bound to our functions.
' Entering those formulas again binds them. The workbook is left looking unchanged.
Public Sub XlrelRevive(ByVal book As Object)
    Dim sheet As Object, item As Object, cells As New Collection, names As New Collection
    Dim wasSaved As Boolean, mode As Long, text As String
    On Error Resume Next
    For Each item In book.Names
        text = ""
        text = item.RefersTo
        If XlrelMentions(text) Then names.Add item
    Next
    For Each sheet In book.Worksheets
        XlrelSearch sheet, cells
    Next
    If cells.Count + names.Count = 0 Then Exit Sub
    If Not XlrelReady() Then Exit Sub ' the saved values are better than errors
    wasSaved = book.Saved
    XlrelSurvey book
    mode = Application.Calculation
    Application.Calculation = -4135 ' xlCalculationManual
    For Each item In names
        text = ""
        text = XlrelPlainNames(item.RefersTo)
        If text <> "" Then item.RefersTo = text
    Next
    For Each item In cells
        XlrelEnter item
    Next
    Application.Calculation = mode
    book.Saved = wasSaved
    bookTakes = ""
    bookHasAddIns = False
End Sub

Private Function XlrelMentions(ByVal text As String) As Boolean
    Dim word As Variant
    text = UCase$(text)
    For Each word In Split(Trim$(XLREL_NAMES), " ")
        If InStr(text, word & "(") > 0 Then
            XlrelMentions = True
            Exit Function
        End If
    Next
End Function

' Formulas are fetched a block at a time and searched a row at a time, since touching each cell is slow.
Private Sub XlrelSearch(ByVal sheet As Object, ByVal found As Collection)
    Dim used As Object, block As Object, texts As Variant, lines() As String
    Dim first As Long, height As Long, i As Long, j As Long
    On Error GoTo done
    Set used = sheet.UsedRange
    If used.HasFormula = False Then Exit Sub
    height = 1 + 100000 \ used.Columns.Count
    For first = 1 To used.Rows.Count Step height
        If height > used.Rows.Count - first + 1 Then height = used.Rows.Count - first + 1
        Set block = used.Cells(first, 1).Resize(height, used.Columns.Count)
        If block.Cells.Count = 1 Then
            ReDim texts(1 To 1, 1 To 1)
            texts(1, 1) = block.Formula
        Else
            texts = block.Formula
        End If
        ReDim lines(1 To height)
        For i = 1 To height
            For j = 1 To UBound(texts, 2)
                If Left$(texts(i, j), 1) = "=" Then lines(i) = lines(i) & texts(i, j)
            Next
        Next
        If XlrelMentions(Join(lines, " ")) Then
            For i = 1 To height
                If XlrelMentions(lines(i)) Then
                    For j = 1 To UBound(texts, 2)
                        If Left$(texts(i, j), 1) = "=" Then
                            If block.Cells(i, j).HasFormula Then found.Add block.Cells(i, j)
                        End If
                    Next
                End If
            Next
        End If
    Next
done:
End Sub

' Macros cannot be read without the user's leave, so a workbook that can hold any may own every name.
Private Sub XlrelSurvey(ByVal book As Object)
    Dim item As Variant, links As Variant, hasMacros As Boolean
    On Error Resume Next
    bookTakes = " "
    For Each item In book.Names
        bookTakes = bookTakes & UCase$(Mid$(item.Name, InStrRev(item.Name, "!") + 1)) & " "
    Next
    hasMacros = Not LCase$(book.Name) Like "*.xlsx"
    If hasMacros Then bookTakes = " * "
    links = XlrelLinks(book)
    If Not IsArray(links) Then Exit Sub
    For Each item In links
        If LCase$(item) Like "*.xla*" And Not XlrelIsOurFile(item) Then bookHasAddIns = True
    Next
End Sub

Private Function XlrelIsOurFile(ByVal path As String) As Boolean
    path = Replace(Replace(Replace(Replace(LCase$(path), "'", ""), "]", ""), "[", "\"), "/", "\")
    path = Mid$(path, InStrRev(path, "\") + 1)
    XlrelIsOurFile = (path = "xlrel.xlam" Or path = "xlrel.xla")
End Function

Private Sub XlrelEnter(ByVal cell As Object)
    Dim text As String, modern As String
    On Error Resume Next
    text = XlrelPlainNames(cell.Formula)
    If text = "" Then Exit Sub
    If cell.HasArray Then
        If cell.Address = cell.CurrentArray.Cells(1, 1).Address Then cell.CurrentArray.FormulaArray = text
        Exit Sub
    End If
    modern = XlrelPlainNames(cell.Formula2) ' stays empty in an Excel with no dynamic arrays
    If modern = "" Then cell.Formula = text Else cell.Formula2 = modern
End Sub

' The formula with our functions under their bare names, or "" if it calls none of them.
Public Function XlrelPlainNames(ByVal formula As String) As String
    Dim i As Long, letter As String, quote As String, word As String, result As String, found As Boolean
    For i = 1 To Len(formula)
        letter = Mid$(formula, i, 1)
        If quote <> "" Then
            If letter = quote Then quote = ""
            word = word & letter
        ElseIf letter = """" Or letter = "'" Then
            quote = letter
            word = word & letter
        ElseIf InStr("()+-*/^&=<>,;:{}@ " & vbLf, letter) = 0 Then
            word = word & letter
        Else
            If letter = "(" Then
                If XlrelBare(word) <> "" Then
                    word = XlrelBare(word)
                    found = True
                End If
            End If
            result = result & word & letter
            word = ""
        End If
    Next
    If found Then XlrelPlainNames = result & word
End Function

' How to write a call that is ours, or "" for one that is not. Excel gives a bare name to the workbook's own first.
Private Function XlrelBare(ByVal word As String) As String
    Dim mark As Variant, place As Long, named As Boolean
    place = InStrRev(word, "!")
    If place > 0 Then
        If Not XlrelIsOurFile(Left$(word, place - 1)) Then Exit Function
    End If
    named = place > 0
    word = UCase$(Mid$(word, place + 1))
    For Each mark In Array("_XLUDF.", "_XLL.", "_XLFN.", "_XLDUDF_", "XLREL_", "XLREL.", "{service}.")
        If Left$(word, Len(mark)) = mark Then
            word = Mid$(word, Len(mark) + 1)
            If Left$(mark, 1) <> "_" Then named = True
        End If
    Next
    If word = "" Or InStr(XLREL_NAMES, " " & word & " ") = 0 Then Exit Function
    If bookHasAddIns And Not named Then Exit Function ' a loaded add-in's function is shown bare
    If named And (bookTakes = " * " Or InStr(bookTakes, " " & word & " ") > 0) Then word = "xlrel.xlam!" & word
    XlrelBare = word
End Function
