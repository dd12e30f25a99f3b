kindred_layer(analysis)
kindred_vectorise(rank/features.cpp rank/scorer.cpp rank/ranking.cpp rank/feature_index.cpp align/stream.cpp search/spread.cpp)
