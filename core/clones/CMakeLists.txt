kindred_layer(clones)
kindred_vectorise(grams.cpp)
