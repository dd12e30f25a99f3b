kindred_layer(lex)
