/** The samples that bring a device of their own, and the one for the printer's carriage. */
import meterSlips from './meter-slips.jcl?raw';
import paperTape from './paper-tape.jcl?raw';
import priceCards from './price-cards.jcl?raw';
import ruledForm from './ruled-form.jcl?raw';
import type { Sample } from './sample';
import sortCheques from './sort-cheques.jcl?raw';
import tillRoll from './till-roll.jcl?raw';

const RELOADS = 'DOS is loaded afresh, to add the device.';

export const UNIT_RECORD_SAMPLES: readonly Sample[] = [
  {
    name: 'ruled-form',
    title: 'Pages with a heading',
    summary: 'Asks you for a heading, and prints it wherever the carriage tape starts a page.',
    deck: ruledForm,
    mounts: [],
  },
  {
    name: 'price-cards',
    title: 'Punch the card just read',
    summary: `A 1442 reads each order and punches its total into the same card. ${RELOADS}`,
    deck: priceCards,
    mounts: [],
    device: {
      deviceAddress: 0x020,
      type: '1442N1',
      hopper: [
        'RIBBONS             012 0350',
        'WRITE RINGS         200 0005',
        'SPLICING TAPE           0125',
        'BOXES OF CARDS      005 0210',
        '/*',
      ],
    },
  },
  {
    name: 'paper-tape',
    title: 'A telegram on paper tape',
    summary: `A 2671 reads five-track tape, with its letter and figure shifts. ${RELOADS}`,
    deck: paperTape,
    mounts: [],
    device: {
      deviceAddress: 0x021,
      type: '2671',
      hopper: [
        'EOR=02',
        '1F 05 14 06 16 04 09 18 0E 0F 05 04 1B 16 15 01 16 EOR',
        '1F 19 0A 06 0C 1A 04 1B 17 13 04 1F 0A 01 01 12 05 EOR',
      ],
    },
  },
  {
    name: 'sort-cheques',
    title: 'Sort cheques',
    summary: `A 1419 sorts cheques by branch as they fly past, and rejects a torn one. ${RELOADS}`,
    deck: sortCheques,
    mounts: [],
    device: {
      deviceAddress: 0x022,
      type: '1419',
      hopper: [
        ':01: 44710382 $001250$',
        ':07: 20931144 $048000$',
        ':03: 7761[0]025 $000799$',
        ':01: 44718800 $010000$',
        ':04: 30022917 $002315$',
        ':07: 20935561 $000450$',
      ],
    },
  },
  {
    name: 'till-roll',
    title: 'Add up a till roll',
    summary: `A 1287 reads printed amounts, one of them faint and one smudged. ${RELOADS}`,
    deck: tillRoll,
    mounts: [],
    device: {
      deviceAddress: 0x023,
      type: '1287',
      hopper: ['00125', '01{4}50', '00099', '0[8]200'],
    },
  },
  {
    name: 'meter-slips',
    title: 'Read typed slips',
    summary: `A 3886 reads and edits fields by a format that the job catalogues. ${RELOADS}`,
    deck: meterSlips,
    mounts: [],
    device: {
      deviceAddress: 0x024,
      type: '3886',
      hopper: [
        'MILL LANE       4410',
        '---',
        'HIGH STREET    1[7]302',
        '---',
        'THE GREEN        987',
      ],
    },
  },
];
