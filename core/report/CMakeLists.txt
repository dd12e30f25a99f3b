kindred_layer(report)
target_link_libraries(kindred_report PUBLIC Qt6::Gui kindred_resources)
