version: "2"
run:
  timeout: 30m
linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - gocritic
    - intrange
    - misspell
    - nilerr
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
  settings:
    # The direction of imports, as docs/architecture.md draws it. Each layer lists what it may not import.
    depguard:
      rules:
        foundation:
          files:
            - "${base-path}/internal/base/**"
            - "${base-path}/internal/files/**"
            - "${base-path}/internal/format/**"
            - "${base-path}/internal/overlay/**"
            - "${base-path}/internal/ray/**"
            - "${base-path}/internal/task/**"
            - "!$test"
          deny:
            - { pkg: lumenwalk/assets, desc: above the foundation }
            - { pkg: lumenwalk/engine, desc: above the foundation }
            - { pkg: lumenwalk/lighting, desc: above the foundation }
            - { pkg: lumenwalk/scene, desc: above the foundation }
            - { pkg: lumenwalk/shaders, desc: above the foundation }
            - { pkg: lumenwalk/tonemap, desc: above the foundation }
            - { pkg: lumenwalk/internal/app, desc: above the foundation }
            - { pkg: lumenwalk/internal/world, desc: above the foundation }
        plain-data:
          files:
            - "${base-path}/lighting/*.go"
            - "${base-path}/lighting/luminaire/**"
            - "${base-path}/scene/*.go"
            - "!$test"
          deny:
            - { pkg: lumenwalk/engine, desc: above plain data }
            - { pkg: lumenwalk/scene/, desc: above plain data }
            - { pkg: lumenwalk/tonemap, desc: above plain data }
            - { pkg: lumenwalk/internal/app, desc: above plain data }
            - { pkg: lumenwalk/internal/ray, desc: above plain data }
            - { pkg: lumenwalk/internal/world, desc: above plain data }
        eye:
          files:
            - "${base-path}/tonemap/**"
            - "!${base-path}/tonemap/route/**"
            - "!$test"
          deny:
            - { pkg: lumenwalk/engine, desc: the eye sees only pictures }
            - { pkg: lumenwalk/lighting, desc: the eye sees only pictures }
            - { pkg: lumenwalk/scene, desc: the eye sees only pictures }
            - { pkg: lumenwalk/internal/app, desc: the eye sees only pictures }
            - { pkg: lumenwalk/internal/world, desc: the eye sees only pictures }
        world:
          files:
            - "${base-path}/internal/world/**"
            - "${base-path}/scene/building/**"
            - "${base-path}/scene/gltf/**"
            - "${base-path}/scene/internal/**"
            - "!$test"
          deny:
            - { pkg: lumenwalk/engine, desc: above the building }
            - { pkg: lumenwalk/lighting/bake, desc: above the building }
            - { pkg: lumenwalk/lighting/layout, desc: above the building }
            - { pkg: lumenwalk/lighting/measure, desc: above the building }
            - { pkg: lumenwalk/scene/stage, desc: above the building }
            - { pkg: lumenwalk/tonemap, desc: above the building }
            - { pkg: lumenwalk/internal/app, desc: above the building }
        light:
          files:
            - "${base-path}/lighting/**"
            - "${base-path}/tonemap/route/**"
            - "!$test"
          deny:
            - { pkg: lumenwalk/engine, desc: above the light }
            - { pkg: lumenwalk/scene/gltf, desc: above the light }
            - { pkg: lumenwalk/scene/stage, desc: above the light }
            - { pkg: lumenwalk/internal/app, desc: above the light }
        stage:
          files:
            - "${base-path}/scene/stage/**"
            - "!$test"
          deny:
            - { pkg: lumenwalk/engine, desc: above the stage }
            - { pkg: lumenwalk/internal/app, desc: above the stage }
        renderer:
          files:
            - "${base-path}/engine/*.go"
            - "${base-path}/engine/internal/**"
            - "!$test"
          deny:
            - { pkg: lumenwalk/engine/viewer, desc: the renderer draws only plain data }
            - { pkg: lumenwalk/lighting/bake, desc: the renderer draws only plain data }
            - { pkg: lumenwalk/scene/building, desc: the renderer draws only plain data }
            - { pkg: lumenwalk/scene/stage, desc: the renderer draws only plain data }
            - { pkg: lumenwalk/internal/app, desc: the renderer draws only plain data }
        opengl:
          files:
            - "$all"
            - "!${base-path}/engine/**"
            - "!$test"
          deny:
            - { pkg: github.com/go-gl, desc: only the engine touches OpenGL }
            - { pkg: github.com/AllenDang/cimgui-go, desc: only the engine touches OpenGL }
  exclusions:
    presets:
      - std-error-handling
formatters:
  enable:
    - gofmt
