Option Explicit

Private WithEvents Host As Application
Private described As Boolean
Private waiting As String ' a workbook that has just left Protected View

Private Sub Workbook_Open()
    Dim book As Object
    Set Host = Application
    For Each book In Application.Workbooks
        XlrelRevive book
    Next
    Describe
End Sub

Private Sub Host_WorkbookOpen(ByVal book As Workbook)
    ' On leaving Protected View a workbook cannot be touched until it is active.
    If Application.ProtectedViewWindows.Count > 0 Then waiting = book.Name Else XlrelRevive book
End Sub

Private Sub Host_WorkbookActivate(ByVal book As Workbook)
    If book.Name = waiting Then
        waiting = ""
        XlrelRevive book
    End If
    Describe
End Sub

' Excel takes the wizard's help only while some workbook is visible, which may be later than the add-in's start.
Private Sub Describe()
    If described Then Exit Sub
    On Error Resume Next
    XlrelDescribe
    described = (Err.Number = 0)
    ThisWorkbook.Saved = True
End Sub
