/** The one clock. Time is machine time, in microseconds since power was turned on. */

export const MILLISECOND = 1000;
export const SECOND = 1000 * MILLISECOND;

export interface Booking {
  readonly time: number;
  readonly action: () => void;
}

export class Clock {
  /** The CPU moves this on as it executes; a wait skips it ahead to `nextDue`. */
  now = 0;

  /** When the earliest booking falls due, so how long the CPU may run undisturbed. */
  nextDue = Infinity;

  /** In the order of their times; equal times in the order of booking. */
  private readonly bookings: Booking[] = [];

  after(delay: number, action: () => void): Booking {
    const booking = { time: this.now + delay, action };
    const place = this.bookings.findLastIndex((earlier) => earlier.time <= booking.time) + 1;
    this.bookings.splice(place, 0, booking);
    this.noteNextDue();
    return booking;
  }

  cancel(booking: Booking | undefined): void {
    const place = booking ? this.bookings.indexOf(booking) : -1;
    if (place >= 0) this.bookings.splice(place, 1);
    this.noteNextDue();
  }

  /** Carries out every booking whose time has come. */
  runDue(): void {
    while (this.nextDue <= this.now) {
      const [booking] = this.bookings.splice(0, 1);
      this.noteNextDue();
      booking.action();
    }
  }

  private noteNextDue(): void {
    this.nextDue = this.bookings[0]?.time ?? Infinity;
  }
}
