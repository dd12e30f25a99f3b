kindred_layer(ingest)
target_link_libraries(kindred_ingest PUBLIC Qt6::Core)
target_link_libraries(kindred_ingest PRIVATE kindred_resources)
