kindred_layer(clones)
