rastrum_part(support rastrum_platform)
rastrum_embed(rastrum_support embedded_headers ${PROJECT_SOURCE_DIR}/include *.h)
