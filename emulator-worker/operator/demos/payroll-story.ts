/** The deck that a new library is stocked with. */
import { sampleNamed } from '../../../shared/samples/shelf';

export const PAYROLL_DECK = { name: 'Print the payroll', text: sampleNamed('read-tape').deck };
