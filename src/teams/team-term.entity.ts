import { Entity, Index, PrimaryColumn } from 'typeorm';
import { IdColumn, References } from '../storage/columns.js';
import { TERM_LENGTH } from '../storage/search-terms.js';
import { Team } from './team.entity.js';

/** A text by whose start a search finds the team. See storage/search-terms.ts. */
@Entity('team_terms')
@Index('team_terms_by_team', ['teamId'])
export class TeamTerm {
  @PrimaryColumn({ type: 'varchar', length: TERM_LENGTH })
  term!: string;

  @IdColumn()
  teamId!: string;

  @References(() => Team, 'teamId', 'team_terms_team')
  team?: Team;
}
