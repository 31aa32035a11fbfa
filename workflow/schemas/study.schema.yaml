$schema: https://json-schema.org/draft/2020-12/schema
description: The outline of a file in config/studies. Its values are checked against config.schema.yaml.

required: [results]
properties:
  title: { type: string }
  results: { type: array, minItems: 1, uniqueItems: true, items: { type: string } }
  set: { type: object }
  vary: { type: object, minProperties: 1 }
  scenarios: { type: object, minProperties: 1, additionalProperties: { type: [object, string, "null"] } }
  batch_size: { type: integer, minimum: 1 }
  allow_idle: { type: boolean }
  plot:
    required: []
    properties:
      x: { type: string }
      y: { type: string }
      lines: { type: string }
      panels: { type: string }
      where: { type: object }
      log: { type: boolean }
      xlabel: { type: string }
      ylabel: { type: string }
