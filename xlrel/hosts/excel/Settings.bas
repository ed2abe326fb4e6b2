Function GetConfig(configKey As String, Optional default As String = "", Optional source As String = "") As Variant
    ' Only the user's own file is read: no workbook, and no file beside one, has a say in what runs.
    Dim found As String
    GetConfig = default
    If GetConfigFromFile(GetConfigFilePath(), configKey, found) Then GetConfig = found
End Function

Function XLPyCommand()
    ' No workbook's name or folder enters the command, and the current folder is taken off Python's path.
    Dim python As String, program As String
    python = GetConfig("INTERPRETER_WIN", "")
    If python = "" Then Err.Raise 1000, Description:="xlrel is not set up: run  xlrel install excel"
    program = "{program}"
    ' With no cmd.exe between: it would outlive a Python that dies, and the DLL would wait two minutes for it.
    XLPyCommand = """" & python & """ -E -B -c """ & program & """"
End Function
