blueprint:
  name: 'VFD: notify when something happens'
  description: Shows a message on a display once, above its screens.
  domain: automation
  input:
    display:
      name: Display
      selector:
        device:
          filter: { integration: mqtt }
          entity: { domain: notify }
    happening:
      name: When
      description: An entity that becomes unavailable, or comes back, does not count.
      selector:
        trigger:
    message:
      name: Message
      description: 'It may have icons such as :bell:, and templates.'
      selector:
        text: { multiline: true }
    duration:
      name: Duration
      default: 5
      selector:
        number: { min: 1, max: 300, unit_of_measurement: s }
    light_up:
      name: Light a dark display
      default: false
      selector:
        boolean:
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

variables:
  display: !input display
  message: !input message
  duration: !input duration
  light_up: !input light_up
  base_topic: !input base_topic

triggers: !input happening

conditions:
  - alias: Not because an entity comes or goes, as at a restart
    condition: template
    # A template trigger that the clock sets off has both states, as none.
    value_template: >-
      {{ not (trigger.to_state | default(none) or trigger.from_state | default(none))
         or (trigger.from_state is not none and trigger.to_state is not none
             and 'unavailable' not in [trigger.from_state.state, trigger.to_state.state]) }}

actions:
  - action: mqtt.publish
    data:
      # The device's identifier is vfd_ and its id.
      topic: "{{ base_topic }}/{{ (device_attr(display, 'identifiers') | first)[1][4:] }}/command/set"
      payload: >-
        {{ {'notify': true, 'text': message | string, 'duration': duration, 'lightUp': light_up}
           | to_json }}
