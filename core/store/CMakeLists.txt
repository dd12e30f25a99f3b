kindred_layer(store)
target_link_libraries(kindred_store PRIVATE Qt6::Sql)
