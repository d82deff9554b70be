pkg_check_modules(JSON_C REQUIRED IMPORTED_TARGET GLOBAL json-c)
rastrum_part(support rastrum_platform PkgConfig::JSON_C)
rastrum_embed(rastrum_support embedded_headers ${PROJECT_SOURCE_DIR}/include *.h)
