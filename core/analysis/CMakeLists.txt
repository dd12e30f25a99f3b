kindred_layer(analysis)
