kindred_layer(match)
