# yaml-language-server: $schema=./schema.json
propertyAccess:
  get: GetProperty
  set: SetProperty
  # That information properties cannot be set is inferred: no published request sets one.
  readOnlyTypes: ["02"]
