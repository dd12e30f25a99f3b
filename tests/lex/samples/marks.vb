Imports Imported.Text
Function Mean(ByVal items() As Integer, bound As Integer) As Double
    Dim total As Double = 0 ' remark: it's "here"
    REM remark
    For Each mark In items
        If mark < bound Then total += mark
    Next
    Console.WriteLine($"literal ' {total} ""literal""")
    Return total / items.Length
End Function
' remark: second program
Public Class Queue
    Private names As New List(Of String)
    Sub Drop()
        Do While names.Count > 0 : names.RemoveAt(0) : Loop
    End Sub
End Class
