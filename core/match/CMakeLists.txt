kindred_layer(match)
kindred_vectorise(prev_encoding.cpp)
