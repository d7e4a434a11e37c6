import { Entity, Index, PrimaryColumn } from 'typeorm';
import { IdColumn, References, StringColumn } from '../storage/columns.js';
import { Team } from './team.entity.js';

/** A team's claim to the addresses at a domain. Any team may claim one, so that a false claim blocks nobody. */
@Entity('team_domains')
@Index('team_domains_verified', ['verifiedAs'], { unique: true })
export class TeamDomain {
  @IdColumn()
  teamId!: string;

  /** In lower-case ASCII. */
  @PrimaryColumn({ type: 'varchar', length: 253 })
  domain!: string;

  /** The domain again once it is verified, where an index keeps it to one team. */
  @StringColumn(253, { nullable: true })
  verifiedAs!: string | null;

  @References(() => Team, 'teamId', 'team_domains_team')
  team?: Team;
}
