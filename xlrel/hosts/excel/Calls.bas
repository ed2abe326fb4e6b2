Option Explicit
Option Private Module

Private failure As String ' why Python did not start; it is not tried again for every cell

Public Function XlrelReady() As Boolean
    Dim python As Object
    If failure <> "" Then Exit Function
    On Error GoTo failed
    Set python = XLPy
    XlrelReady = True
    Exit Function
failed:
    failure = "xlrel: " & Err.Description
End Function

' Every cell function ends here: ranges become values, and error text becomes a real error.
Public Function XlrelCall(ByVal functionName As String, ByVal given As Variant) As Variant
    Dim values() As Variant, result As Variant, i As Long
    On Error GoTo failed
    If UBound(given) < LBound(given) Then GoTo failed
    ReDim values(0 To UBound(given) - LBound(given))
    For i = 0 To UBound(values)
        values(i) = XlrelPlain(given(LBound(given) + i))
    Next
    If Not XlrelReady() Then GoTo failed
    ' No workbook is named, so xlwings never looks in one for code.
    result = XLPy.CallUDF("{module}", functionName, values)
    If VarType(result) = vbString Then
        If Left$(result, 1) = "#" Then result = CVErr(XlrelErrorNumber(Split(result, " ")(0)))
    End If
    XlrelCall = result
    Exit Function
failed:
    XlrelCall = CVErr(2015)
End Function

Private Function XlrelPlain(Optional ByRef item As Variant) As Variant
    If IsObject(item) Then
        If item.Areas.Count > 1 Then
            XlrelPlain = CVErr(2015) ' Value2 would quietly give the first area alone
        Else
            XlrelPlain = XlrelUsed(item).Value2
        End If
    ElseIf IsMissing(item) Then
        XlrelPlain = Empty
    Else
        XlrelPlain = item
    End If
End Function

' A whole column, without the million empty cells at its end.
Private Function XlrelUsed(ByVal area As Object) As Object
    Dim height As Long
    Set XlrelUsed = area
    If area.Rows.Count > 10000 Then
        height = area.Worksheet.UsedRange.Row + area.Worksheet.UsedRange.Rows.Count - area.Row + 1
        If height < 2 Then height = 2
        If height < area.Rows.Count Then Set XlrelUsed = area.Resize(height)
    End If
End Function

Private Function XlrelErrorNumber(ByVal code As String) As Long
    Select Case code
{error_cases}
        Case Else: XlrelErrorNumber = 2015
    End Select
End Function

Public Function XlrelLinks(ByVal book As Object) As Variant
    XlrelLinks = book.LinkSources(1) ' xlExcelLinks
End Function

' For xlrel.xlam!XlrelCheck in the Macros dialog: tries Python again, and says why it does not answer, if it does not.
Public Sub XlrelCheck()
    failure = ""
    MsgBox "RSERIES(0.9, 0.8) = " & XLPy.CallUDF("{module}", "RSERIES", Array(0.9, 0.8))
End Sub
