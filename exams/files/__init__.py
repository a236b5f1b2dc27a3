"""Files as people have them: any encoding, any table format; and writing them safely."""
