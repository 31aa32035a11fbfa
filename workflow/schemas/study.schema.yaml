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
  labels: { type: object, additionalProperties: { type: string } }
  plot:
    required: []
    properties:
      x: { type: string }
      y: &names { type: array, minItems: 1, uniqueItems: true, items: { type: string } }
      lines: *names
      panels: *names
      pool: *names
      where: { type: object }
      log: { type: boolean }
      xlog: { type: boolean }
      xlabel: { type: string }
      ylabel: { type: string }
  table:
    required: []
    properties:
      rows: *names
      columns: *names
      panels: *names
      values: *names
      pool: *names
      where: { type: object }
      format:
        type: [string, object]
        pattern: &format '^\.\d{1,2}[efg%]$'
        additionalProperties: { type: string, pattern: *format }
      caption: { type: string }
