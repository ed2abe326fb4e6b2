Option Explicit
Option Private Module

' A workbook written by another program, or with this add-in at another path, may not be bound to our functions.
' Entering those formulas again binds them. The workbook is left looking unchanged.
Public Sub XlrelRevive(ByVal book As Object)
    Dim sheet As Object, cell As Object, formulas As Object, defined As Object
    Dim wasSaved As Boolean, text As String
    On Error Resume Next
    wasSaved = book.Saved
    For Each defined In book.Names
        text = ""
        text = XlrelPlainNames(defined.RefersTo)
        If text <> "" Then defined.RefersTo = text
    Next
    For Each sheet In book.Worksheets
        Set formulas = Nothing
        Set formulas = sheet.UsedRange.SpecialCells(-4123) ' xlCellTypeFormulas
        If Not formulas Is Nothing Then
            For Each cell In formulas.Cells
                XlrelEnter cell
            Next
        End If
    Next
    book.Saved = wasSaved
End Sub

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

Private Function XlrelBare(ByVal word As String) As String
    Dim mark As Variant
    word = UCase$(Mid$(word, InStrRev(word, "!") + 1))
    For Each mark In Array("_XLUDF.", "_XLL.", "_XLFN.", "XLREL.", "{service}.")
        If Left$(word, Len(mark)) = mark Then word = Mid$(word, Len(mark) + 1)
    Next
    If Left$(word, 8) = "_XLDUDF_" Then word = Mid$(word, InStrRev(word, "_") + 1)
    If InStr(XLREL_NAMES, " " & word & " ") > 0 Then XlrelBare = word
End Function
