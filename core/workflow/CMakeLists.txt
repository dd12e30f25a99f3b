kindred_layer(workflow)
