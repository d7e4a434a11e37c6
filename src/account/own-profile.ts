import { Field, InputType } from 'type-graphql';
import type { Visit } from '../access/visit.js';
import { badInput } from '../errors.js';
import type { Languages } from '../languages/languages.js';
import type { Profiles } from '../sessions/profiles.js';
import type { Sessions } from '../sessions/sessions.js';
import type { Database } from '../storage/database.js';
import { ifGiven, parseImage, parseName, parseUsername } from '../users/user-input.js';
import type { User } from '../users/user.entity.js';

@InputType({ description: 'Fields that are left out stay as they are. Null clears one.' })
export class UpdateProfileInput {
  @Field(() => String, { nullable: true })
  name?: string | null;

  @Field(() => String, { nullable: true })
  username?: string | null;

  @Field(() => String, { nullable: true, description: 'An http or https URL.' })
  image?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'The language of your mail, such as es, until a sign-in asks for another.',
  })
  language?: string | null;
}

/** What users may change of their own profile. */
export class OwnProfile {
  constructor(
    private readonly database: Database,
    private readonly sessions: Sessions,
    private readonly profiles: Profiles,
    private readonly languages: Languages,
  ) {}

  update(visit: Visit, input: UpdateProfileInput): Promise<User> {
    // An imported username may be one that could not be chosen here, and forms send it back unchanged.
    const keepsUsername = input.username === visit.principal.user.username;
    const changes = {
      name: ifGiven(input.name, parseName),
      username: keepsUsername ? undefined : ifGiven(input.username, parseUsername),
      image: ifGiven(input.image, parseImage),
      language: ifGiven(input.language, (tag) => this.parseLanguage(tag)),
    };
    return this.database.transaction(async (tx) => {
      const user = await this.sessions.lockCaller(tx, visit);
      if (changes.username === null && user.username && !user.email) {
        throw badInput('username', 'This account has no email, so it needs its username to sign in.');
      }
      await this.profiles.apply(tx, visit, user, changes);
      return user;
    });
  }

  private parseLanguage(tag: string): string {
    const language = this.languages.match(tag);
    if (!language) throw badInput('language', `language must be one of ${this.languages.tags.join(', ')}.`);
    return language;
  }
}
