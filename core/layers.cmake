# Each folder is a library, and may use only the folders before it in this list.
set(layers base match lex ingest analysis store report)
