import { expect, test } from '@jest/globals';
import { placeIn } from '../../src/places/places.js';
import { weigh } from '../../src/sign-in/risk/weigh.js';

const at = (country: string, latitude: number, longitude: number, accuracyKm = 0) => ({
  country,
  point: { latitude, longitude, accuracyKm },
});
const [boston, seattle] = [at('US', 42.4, -71.1), at('US', 47.6, -122.3)];
const seen = (place: Parameters<typeof weigh>[0]['place'], hours = 0) => ({
  device: 'laptop',
  place,
  time: hours * 3_600_000,
});

test.each([
  ['a first sign-in, after failures', seen(boston), [], 9, []],
  ['four failures', seen(boston), [seen(boston)], 4, []],
  ['4,000 km in three hours', seen(seattle, 3), [seen(boston)], 0, ['fast_travel']],
  ['the same in five', seen(seattle, 5), [seen(boston)], 0, []],
  ['the same, where the database is vague', seen(at('US', 47.6, -122.3, 1000), 3), [seen(boston)], 0, []],
  ['the next town, at once', seen(at('US', 41.8, -71.4)), [seen(boston)], 0, []],
  ['a step over the date line', seen(at('FJ', -16, 179.9)), [seen(at('FJ', -16, -179.9))], 0, []],
  ['no coordinates', seen({ country: 'ES', point: null }), [seen(boston)], 0, ['new_country']],
  ['no place now', seen(null), [seen(boston)], 0, []],
  ['no place before', seen(boston), [seen(null)], 0, []],
  ['an unplaced sign-in between', seen(seattle, 2), [seen(null, 1), seen(boston)], 0, ['fast_travel']],
])('%s', (_, now, earlier, failures, reasons) => {
  expect(weigh(now, earlier, failures)).toEqual(reasons);
});

test.each([
  [{ country_code: 'ES' }, { country: 'ES', city: null, point: null }],
  [
    { country: 'Spain', country_code: 'ES', city: 'Vigo', latitude: 0, longitude: -8.7 },
    { ...at('ES', 0, -8.7), city: 'Vigo' },
  ],
  [
    { country: 'ES', city: '', lat: '42.2', lng: '-8.7' },
    { ...at('ES', 42.2, -8.7), city: null },
  ],
  [{ country_code: 'None' }, null],
])('the entry %j is read', (entry, place) => {
  expect(placeIn(entry)).toEqual(place);
});
