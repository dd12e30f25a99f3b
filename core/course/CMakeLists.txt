kindred_layer(course)
