rastrum_part(lab rastrum_scene)
target_include_directories(rastrum_lab PUBLIC ${PROJECT_SOURCE_DIR}/assets/labs)
rastrum_embed(rastrum_lab embedded_labs ${PROJECT_SOURCE_DIR}/assets/labs *.c *.h *.md *.json)
