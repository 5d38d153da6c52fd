# yaml-language-server: $schema=schema.json
# The revision table of manual D998200383. What a revision adds, removes or renames is on the item itself.
revisions:
  - id: "10"
    date: "2020-09-03"
    notes:
      - First release. An item that no later revision names is taken to date from here.
  - id: "12"
    date: "2020-10-13"
    notes:
      - General availability. The revision table does not say what changed.
  - id: "14"
    date: "2020-12-17"
    notes:
      - Start Transaction gains device-driven fallback, a parameter that drops THANK YOU, and one that chooses the last message.
      - Property 1.2.1.1.1.1 controls that fallback, so it is taken to date from here; the revision table does not name it.
      - Notification 1803 gains the details of cardholder selection.
      - Card type 03 is declared reserved.
      - The values of Signature Status in the merchant data are clarified.
  - id: "16"
    date: "2021-01-28"
    notes:
      - Start Transaction gains device-driven signature capture, signature bypass and Transaction Timeout.
      - A request from April 2020 already carries Transaction Timeout (tag 82), so the SDK has that field in every revision.
      - The retry prompt of device-driven fallback changes from USE CHIP CARD to TRY AGAIN.
      - In notification 0105, one value of Signature Status is revised.
  - id: "18"
    date: "2021-03-04"
    notes:
      - Notification 0105 gains codes for signature capture in Quick Chip.
  - id: "19"
    date: "2021-04-01"
    notes:
      - Start Transaction gains host-driven signature capture.
  - id: later
    notes:
      - What the manuals of DynaFlex II, DynaFlex II Go and DynaProx add after revision 19. Which revision brought each item is not known.
