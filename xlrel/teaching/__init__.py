"""The graded assignment: the course, its workbooks, rosters, keys and marks."""
