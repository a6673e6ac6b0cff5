blueprint:
  name: 'VFD: dim a light with the knob'
  description: Turning a display's knob to the right makes a light brighter.
  domain: automation
  input:
    knob:
      name: Knob
      selector:
        entity:
          filter: { integration: mqtt, domain: event }
    light:
      name: Light
      selector:
        target:
          entity: { domain: light }
    step:
      name: Step for each click
      default: 5
      selector:
        number: { min: 1, max: 25, unit_of_measurement: '%' }

mode: queued
max: 50

variables:
  step: !input step

triggers:
  # A knob that comes back has its last turn as its state again.
  - trigger: state
    entity_id: !input knob
    not_from: unavailable
    not_to: [unavailable, unknown]

conditions:
  - '{{ trigger.from_state is not none and trigger.to_state is not none }}'

actions:
  - action: light.turn_on
    target: !input light
    data:
      brightness_step_pct: '{{ [-100, trigger.to_state.attributes.delta * step, 100] | median }}'
