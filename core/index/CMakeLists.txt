kindred_layer(index)
