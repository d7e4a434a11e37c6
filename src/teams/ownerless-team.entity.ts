import { Entity, Index } from 'typeorm';
import { IdColumn, References, TimeColumn } from '../storage/columns.js';
import { Team } from './team.entity.js';

/** Notes a team that has no owner who can sign in, so that listing such teams need not look at the others. */
@Entity('ownerless_teams')
@Index('ownerless_teams_created', ['teamCreatedAt', 'teamId'])
export class OwnerlessTeam {
  @IdColumn()
  teamId!: string;

  @TimeColumn()
  teamCreatedAt!: number;

  @References(() => Team, 'teamId', 'ownerless_teams_team')
  team?: Team;
}
