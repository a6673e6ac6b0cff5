blueprint:
  name: 'VFD: show an entity as a screen'
  description: >-
    Shows an entity's state on a display, in turn with its other screens. The screen goes within
    three minutes when this automation is switched off.
  domain: automation
  input:
    display:
      name: Display
      selector:
        device:
          filter: { integration: mqtt }
          entity: { domain: notify }
    entity:
      name: Entity
      selector:
        entity:
    label:
      name: Label
      description: Stands above or before the state. Leave it empty for the entity's name.
      default: ''
      selector:
        text:
    duration:
      name: Length of its turn
      default: 5
      selector:
        number: { min: 1, max: 60, unit_of_measurement: s }
    advanced:
      name: Advanced
      collapsed: true
      input:
        base_topic:
          name: Base topic
          description: As in the Home Assistant node in Node-RED.
          default: vfd
          selector:
            text:

mode: queued
max_exceeded: silent

trigger_variables:
  display: !input display

variables:
  entity: !input entity
  label: !input label
  duration: !input duration
  base_topic: !input base_topic

triggers:
  - trigger: state
    entity_id: !input entity
  # The display is back, and may have lost its screens.
  - trigger: template
    value_template: "{{ device_entities(display) | select('has_value') | list | count > 0 }}"
  - trigger: event
    event_type: automation_reloaded
  - trigger: time_pattern
    minutes: /1

conditions:
  - "{{ device_entities(display) | select('has_value') | list | count > 0 }}"

actions:
  - action: mqtt.publish
    data:
      # The device's identifier is vfd_ and its id.
      topic: "{{ base_topic }}/{{ (device_attr(display, 'identifiers') | first)[1][4:] }}/command/set"
      # All in one template, because a variable would turn the state 21.50 into 21.5.
      payload: >-
        {% set name = label if label != '' else state_attr(entity, 'friendly_name') or entity %}
        {% if not has_value(entity) %}
          {% set value = '-' %}
        {% elif is_number(states(entity)) %}
          {% set value = states(entity, rounded=true, with_unit=true) %}
        {% else %}
          {% set value = state_translated(entity) %}
        {% endif %}
        {{ {'screen': entity[-64:], 'text': name ~ '\n' ~ value, 'plain': true,
            'duration': duration, 'ttl': 150} | to_json }}
